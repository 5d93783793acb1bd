/** Slips in names: input that is well formed, but hardly what its author meant. They are guesses, and change no verdict. */
import type { Signature } from '../../calculus.js';
import type { Loaded } from '../imports.js';
import type { Language } from '../language.js';
import { ofKind } from '../surface.js';
import { checkLabels } from './labels.js';
import { checkConstants, checkMetas } from './lookalikes.js';
import { mentionsIn } from './mentions.js';
import { checkStrangers } from './strangers.js';

/** Warns of the slips in an input without errors. One that has no law to prove may be a fragment, and is left alone. */
export function checkSlips({ log, classes }: Language, { all, own }: Loaded, signature: Signature): void {
  const laws = ofKind(own, 'rule').filter(({ label }) => label.kind === 'transformation');
  if (laws.length === 0 || log.errors.length > 0) return;
  const hasReductions = ofKind(all, 'rule').some(({ label }) => label.kind === 'reduction');
  checkLabels(log, laws, hasReductions, ofKind(all, 'answer').length > 0);
  if (!hasReductions) return;
  const mentions = mentionsIn(all, signature, (name) => classes.isTermClass(name));
  const constants = signature.symbols.filter(({ args }) => args.length === 0).map(({ name }) => name);
  const excused = checkConstants(log, mentions, constants);
  checkMetas(log, mentions, constants, ({ at }) => classes.isTermClass(classes.ownClassOf(at) ?? ''));
  checkStrangers({ log, signature, mentions, own: new Set(own), excused });
}
