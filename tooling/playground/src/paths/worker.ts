import { serve } from '@pathwise/select/workers';
import { LEARNERS } from './learners.js';

serve(LEARNERS.map(({ learner }) => learner));
