import { entrants } from '@pathwise/auto';
import { serve } from '@pathwise/select/workers';

serve({ entrants });
