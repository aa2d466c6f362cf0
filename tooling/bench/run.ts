import { runScripts } from '@pathwise/testing/scripts';

await runScripts(new URL('suites', import.meta.url));
