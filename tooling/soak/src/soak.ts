// pnpm soak [problems] [first seed] [name filter]
import { families } from './families.js';
import { runFamily } from './run-family.js';

const [problems = '120000', firstSeed = '0', filter = ''] = process.argv
  .slice(2)
  .filter((argument) => argument !== '--');
const chosen = families.filter(({ name }) => name.includes(filter));

const each = Math.ceil(Number(problems) / chosen.length);
let failed = 0;
for (const family of chosen) {
  const { points, faults } = runFamily(family, Number(firstSeed), each, console.log);
  console.log(`${family.name}: ${each} problems, ${points} points checked, ${faults} faults`);
  failed += faults;
}
console.log(`${each * chosen.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || chosen.length === 0 ? 1 : 0;
