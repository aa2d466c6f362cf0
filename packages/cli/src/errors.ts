import { PathwiseError } from '@pathwise/core';

export const invalidOption = (message: string): PathwiseError => new PathwiseError('INVALID_OPTION', message);
