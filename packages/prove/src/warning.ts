import type { Diagnostic, Place } from '@lrsx/syntax';

/** A warning, with its place if it has one. */
export const warning = (code: string, message: string, place?: Place): Diagnostic => ({
  severity: 'warning',
  code,
  message,
  ...(place && { place }),
});
