/** For a law between two values of one kind, such as η: it is enough to prove it where such a value is taken apart. */
import { argue } from '../arguments.js';
import { diagramWay } from '../workshop.js';

export const byValues = diagramWay(async (bench) => {
  const { workshop } = bench;
  const { established, cls } = workshop.sufficiency;
  if (!established.includes(cls)) return;
  const made = bench.unprovedLaws.flatMap((entry) => {
    const { name } = entry.transformation;
    const naming = { name: `${name}~used`, origin: `${name} where a reduction takes its two sides apart` };
    return argue(workshop, entry, { by: 'values' }, [naming]) ?? [];
  });
  if (made.length > 0) await bench.attempt();
});
