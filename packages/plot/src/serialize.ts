export const escapeText = (text: string): string =>
  text.replace(/[^\P{Cc}\n]|[\ufffe\uffff]|\p{Cs}/gu, ' ').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Markup that is both XML and HTML, whatever the text in it. Coordinates keep a tenth of a pixel. */
export function serialize(node: Node, isRoot = true): string {
  if (node.nodeType !== 1) return escapeText(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const written = [...attributes].map(({ name, value }) => {
    const isGeometry = /^(d|transform|c?[xy][12]?)$/.test(name);
    return ` ${name}="${escapeText(isGeometry ? value.replace(/(\.\d)\d+(?![\de])/g, '$1') : value)}"`;
  });
  const namespace = isRoot ? ' xmlns="http://www.w3.org/2000/svg"' : '';
  const children = [...childNodes].map((child) => serialize(child, false));
  return `<${localName}${namespace}${written.join('')}>${children.join('')}</${localName}>`;
}
