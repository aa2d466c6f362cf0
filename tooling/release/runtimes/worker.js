import { serve } from '@pathwise/select/workers';
import { svm } from '@pathwise/svm-path';

serve({ svm });
