// The source text that a new learner starts from, both in a package of its own and in this repository.

export const STARTER_COMMENT =
  '/** minimize ½‖w‖² + C · Σ max(0, 1 − s·f(x)). Change the description below to make it your own. */';

export const starterDefinition = (id: string): string => `defineLearner({
  // Saved files name it, so keep it for good.
  id: '${id}',
  task: 'classification',
  multiclass: 'one-vs-one',
  options: { C: optionC },
  paths: { C: pathOverC },
  describe: ({ C }) => ({
    C,
    // One for each intercept or threshold, which is its multiplier.
    constraints: [{ relation: '=', rightSide: 0 }],
    // The terms of one row's loss, given the position of its class. A second argument is the row itself.
    hinges(target) {
      const sign = target === 1 ? 1 : -1;
      return [{ code: sign, margin: 1, weight: 1, equalities: [sign] }];
    },
  }),
})`;
