import { runScripts } from '@pathwise/testing/scripts';

await runScripts(...['solver', 'tables', 'learners'].map((folder) => new URL(folder, import.meta.url)));
