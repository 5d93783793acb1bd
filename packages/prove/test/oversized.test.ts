import { prove } from '@lrsx/prove';

test('a term class whose automaton would be too large is an error at its place', async () => {
  const names = [...'abcdefghijklmn'].map((letter) => `K${letter}`);
  const later = names.slice(2).map((name, i) => `define ${name} ::= a ${names[i + 1]} | b ${names[i + 1]}`);
  const text = ['define Ka ::= z | a Ka | b Ka', 'define Kb ::= a Ka', ...later, '{SR,f} f Kn ==> z', 'ANSWER z'];
  expect(await prove([...text, '{t} f Kn ==> z'].join('\n'))).toMatchObject({
    left: [{ code: 'class-too-large', place: { line: 14 }, message: expect.stringContaining('Kn') }],
  });
});
