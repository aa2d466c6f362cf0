/** Adds a learner's own members to an object. Getters stay getters, so they follow updates. */
export function extended<Base extends object>(base: Base, extension: ((base: Base) => object) | undefined): Base {
  const members = Object.entries(Object.getOwnPropertyDescriptors(extension?.(base) ?? {}));
  for (const [name, member] of members) Object.defineProperty(base, name, { ...member, enumerable: false });
  return base;
}
