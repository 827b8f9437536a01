import { prefixed, type Attributes, type ZippedXml } from './zipped-xml.js';

/** How one file of an Office document names another (ECMA-376 part 2, §9.3). */
export interface Relationship {
  readonly id: string;
  /** The last word of its type, which the strict and the transitional form share. */
  readonly type: string;
  readonly path: string;
}

function resolvePath(folder: string, target: string): string {
  const segments: string[] = [];
  for (const segment of (target.startsWith('/') ? target : folder + target).split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/').toLowerCase();
}

/** Those of the file at `path`; with an empty path, those of the whole document. */
export async function relationshipsOf(zip: ZippedXml, path: string): Promise<Relationship[]> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const found: Relationship[] = [];
  await zip.scan(`${folder}_rels/${path.slice(folder.length)}.rels`, {
    open(_, { Id: id, Type: type, Target: target, TargetMode: mode }) {
      if (!id || !type || !target || mode === 'External') return;
      found.push({
        id,
        type: type.slice(type.lastIndexOf('/') + 1),
        path: resolvePath(folder, target)
      });
    }
  });
  return found;
}

/** The file that an element names by its `r:id`. */
export function pathNamedBy(
  attributes: Attributes,
  relationships: readonly Relationship[]
): string | undefined {
  const wanted = prefixed(attributes, 'id');
  return relationships.find(({ id }) => id === wanted)?.path;
}
