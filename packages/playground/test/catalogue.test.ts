import { shippedCalculi } from '@lrsx/syntax';
import { catalogue, FIRST, TITLES } from '../src/catalogue.js';

test('the menu has the first example, then each shipped calculus once, and no title is left over', () => {
  const [first, ...others] = catalogue(shippedCalculi()).flatMap(({ examples }) => examples);
  const names = Object.keys(shippedCalculi());
  expect(first).toBe(FIRST);
  expect(others.map(({ name }) => name).sort()).toEqual(names.sort());
  expect(names).toEqual(expect.arrayContaining(Object.values(TITLES).flatMap(Object.keys)));
});

test('a calculus with no title is listed under its name, and a group with no calculus is left out', () => {
  expect(catalogue({ constructor: 'ANSWER a\n\n-- expect b: correct\n' })).toEqual([
    { group: 'First steps', examples: [FIRST] },
    { group: 'More', examples: [{ name: 'constructor', title: 'constructor', source: 'ANSWER a\n' }] },
  ]);
});
