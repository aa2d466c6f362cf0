import { runScripts } from '@pathwise/testing/scripts';

await runScripts(new URL('experiments', import.meta.url));
