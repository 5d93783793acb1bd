import type { Family } from '../family.js';
import { binders } from './binders.js';
import { branching } from './branching.js';
import { commands } from './commands.js';
import { control } from './control.js';
import { firstOrder } from './first-order.js';
import { integers } from './integers.js';
import { lemmas } from './lemmas.js';
import { letrec } from './letrec.js';
import { need } from './need.js';
import { sharing } from './sharing.js';
import { stores } from './stores.js';
import { substitution } from './substitution.js';
import { termClasses } from './term-classes.js';
import { values } from './values.js';

export const FAMILIES: readonly Family[] = [
  binders,
  letrec,
  firstOrder,
  sharing,
  need,
  lemmas,
  commands,
  termClasses,
  substitution,
  values,
  control,
  branching,
  stores,
  integers,
];
