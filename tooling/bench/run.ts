import { runScripts } from '@pathwise/testing/reports';

runScripts(new URL('suites', import.meta.url));
