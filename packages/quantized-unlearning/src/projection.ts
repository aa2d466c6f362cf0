import { option, PathwiseError } from '@pathwise/core';
import { quote, readOptions } from '@pathwise/core/authoring';
import { innerProduct } from '@pathwise/linalg';

/** The options of `projectGradient`. */
export interface ProjectionOptions {
  /** The share of the common part that is taken away: 1 by default. */
  readonly strength?: number;
  /** Each tensor on its own (the default), or all as one vector. */
  readonly scope?: 'layer' | 'global';
  /** Added to both norms before they divide: 1e-12 by default. */
  readonly epsilon?: number;
}

type Tensors = readonly ArrayLike<number>[];

const specs = {
  strength: option.number({
    help: 'The share of the common part that is taken away',
    default: 1,
    atLeast: 0,
    atMost: 1,
  }),
  scope: option.choice(['layer', 'global'], { help: 'Each tensor on its own, or all as one vector', default: 'layer' }),
  epsilon: option.number({ help: 'Added to both norms', default: 1e-12, atLeast: 0 }),
};

/** ‖f‖², ‖r‖² and ⟨f, r⟩ of one pair of tensors. */
function productsOf(forget: ArrayLike<number>, retain: ArrayLike<number>, index: number): number[] {
  if (typeof forget?.length !== 'number' || forget.length !== retain?.length) {
    throw new PathwiseError(
      'INVALID_DATA',
      `Tensor ${index} has the lengths ${quote(forget?.length)} and ${quote(retain?.length)}. Both gradients must be flat arrays of one length.`,
    );
  }
  const products = [innerProduct(forget, forget), innerProduct(retain, retain), innerProduct(forget, retain)];
  if (products.every(Number.isFinite)) return products;
  throw new PathwiseError(
    'INVALID_DATA',
    `Tensor ${index} of a gradient is not finite, or overflows. Lower the learning rate.`,
  );
}

/**
 * The forget gradient without its part along the retain gradient: ‖f‖ (u − strength · ⟨u, v⟩ v), where u and v are the two
 * made unit. Each is a list of flat tensors from any framework, and is not changed. Descend along the result plus `retain`.
 */
export function projectGradient(forget: Tensors, retain: Tensors, options: ProjectionOptions = {}): Float64Array[] {
  const { strength, scope, epsilon } = readOptions<Required<ProjectionOptions>>('projectGradient', specs, options);
  if (!Array.isArray(forget) || !Array.isArray(retain) || forget.length !== retain.length) {
    throw new PathwiseError('INVALID_DATA', 'The two gradients must be arrays of equally many tensors.');
  }
  const products = forget.map((tensor, index) => productsOf(tensor, retain[index], index));
  const totals = [0, 1, 2].map((k) => products.reduce((sum, three) => sum + three[k], 0));
  return forget.map((tensor: ArrayLike<number>, index) => {
    const [forgetSquare, retainSquare, product] = scope === 'layer' ? products[index] : totals;
    const length = Math.sqrt(forgetSquare);
    const kept = length > 0 ? length / (length + epsilon) : 0;
    const common = retainSquare > 0 ? (strength * product) / (Math.sqrt(retainSquare) + epsilon) ** 2 : 0;
    const [projected, other] = [new Float64Array(tensor.length), retain[index]];
    for (let k = 0; k < projected.length; k++) projected[k] = kept * (tensor[k] - common * other[k]);
    return projected;
  });
}
