import { createRandom } from '@pathwise/core/authoring';

export const TOPICS = {
  card: ['card', 'stolen', 'blocked', 'contactless', 'replacement'],
  refund: ['refund', 'returned', 'purchase', 'merchant', 'reimbursement'],
  transfer: ['transfer', 'recipient', 'pending', 'beneficiary', 'abroad'],
  account: ['account', 'password', 'address', 'verification', 'statement'],
  'out of hours': ['tonight', 'weekend', 'midnight', 'holiday', 'sunday'],
};
const FILLERS = ['please', 'help', 'with', 'my', 'the', 'about', 'question', 'thanks', 'hello', 'need'];

/** Short texts about some topics. With `slips`, that share of the telling words gets a random ending. */
export function writer(seed: number, slips = 0) {
  const random = createRandom(seed);
  const pick = (words) => words[random.integer(words.length)];
  const spoil = (word) => (random.uniform() < slips ? word + random.integer(1e6).toString(36) : word);
  const about = (...topics: string[]) =>
    random
      .shuffle([
        ...topics.flatMap((topic) => [0, 1].map(() => spoil(pick(TOPICS[topic])))),
        ...[0, 1, 2, 3].map(() => pick(FILLERS)),
      ])
      .join(' ');
  return { about, random };
}
