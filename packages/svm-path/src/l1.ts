export { l1Svm, type L1SvmOptions } from './l1-svm.js';
