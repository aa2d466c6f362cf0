import type { Certificate } from './contract.js';

/** Of a model with several machines: objectives add, and the worst gap counts. */
export function combineCertificates(certificates: readonly Certificate[]): Certificate {
  return certificates.reduce((a, b) => ({
    ...a,
    ...b,
    objective: a.objective + b.objective,
    loss: a.loss + b.loss,
    gap: Math.max(a.gap, b.gap),
    infeasibility: Math.max(a.infeasibility, b.infeasibility),
  }));
}
