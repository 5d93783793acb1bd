/** A plugin for TypeDoc: modules have the names that import them, and deprecated exports stand apart. */
import { resolve } from 'node:path';
import { CommentTag, Converter, ReflectionKind } from 'typedoc';
import { root } from './bundling.js';
import { publicEntries } from './packages.js';

export function load({ converter }) {
  const names = new Map(publicEntries(root).map(([name, source]) => [resolve(source), name]));
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getReflectionsByKind(ReflectionKind.Module)) {
      const { fileName } = project.getSymbolIdFromReflection(module);
      module.name = names.get(resolve(fileName)) ?? module.name;
      for (const { comment } of module.children ?? [])
        if (comment?.getTag('@deprecated'))
          comment.blockTags.push(new CommentTag('@group', [{ kind: 'text', text: 'Deprecated' }]));
    }
  });
}
