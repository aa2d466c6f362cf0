import { runScripts } from '@pathwise/testing/reports';

runScripts(new URL('experiments', import.meta.url));
