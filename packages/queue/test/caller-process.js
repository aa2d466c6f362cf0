// A caller in a process of its own, which tells its parent what it predicts.
import { crossValidate } from '../../select/dist/index.js';
import { createQueue } from '../dist/index.js';
import { probe } from './probe.js';

const runner = createQueue({ url: process.env.QUEUE_URL });
const options = { runner, folds: [0, 1, 2], pause: Number(process.env.PAUSE) };
const { predictions } = await crossValidate(probe, [[1], [2], [4]], [0, 0, 0], options);
process.send(predictions, () => process.disconnect());
