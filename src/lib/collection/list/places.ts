import { SINGLE_FILES, filePathOf, labelPathOf, type Filed } from '../sources/folder-path.js';
import type { Catalog } from '../store/catalog.js';
import type { Entry } from '../store/entry.js';
import { isWithin, type Place } from './arrangement.js';

/** A row of the tree of places. Its count includes the places below it, and each message once. */
export interface PlaceNode extends Place {
  readonly count: number;
  readonly hasChildren: boolean;
  /** Whether it is made of whole files, and so can be closed. */
  readonly canClose: boolean;
}

/** What the list can be narrowed to, with the number of messages in each. */
export interface Facets {
  readonly labels: [name: string, count: number][];
  readonly groups: [name: string, count: number][];
  /** Folders, then labels, each before those below it. It is empty where there is nothing to choose. */
  readonly places: readonly PlaceNode[];
}

interface Branch {
  count: number;
  canClose: boolean;
  readonly children: Map<string, Branch>;
}

/** A label of nothing but slashes could otherwise nest deeper than the stack. */
const MAX_DEPTH = 30;
const collator = new Intl.Collator(undefined, { numeric: true });
const newBranch = (): Branch => ({ count: 0, canClose: false, children: new Map() });

function treePathOf(filed: Filed): string[] {
  const path = filePathOf(filed);
  return path.length > 0 ? path : [SINGLE_FILES];
}

function branchesAlong(root: Branch, path: readonly string[]): Branch[] {
  let parent = root;
  return path.slice(0, MAX_DEPTH).map((name) => {
    const branch = parent.children.get(name) ?? newBranch();
    parent.children.set(name, branch);
    return (parent = branch);
  });
}

function* nodesBelow(parent: Branch, { kind, path: above }: Place): Generator<PlaceNode, void> {
  const isInbox = (name: string): number => Number(/^inbox$/i.test(name));
  const children = [...parent.children].sort(
    ([a], [b]) => isInbox(b) - isInbox(a) || collator.compare(a, b)
  );
  for (const [name, branch] of children) {
    const { count, canClose } = branch;
    const place = { kind, path: [...above, name] };
    yield { ...place, count, canClose, hasChildren: branch.children.size > 0 };
    yield* nodesBelow(branch, place);
  }
}

function folderTreeOf({ folderCounts, folderSources }: Catalog): Branch {
  const root = newBranch();
  for (const [folder, source] of folderSources) {
    const count = folderCounts.get(folder);
    if (count === undefined) continue;
    const path = treePathOf({ source, folder });
    const file = source.isSingleMessage ? path : treePathOf({ source, folder: source.name });
    for (const [depth, branch] of branchesAlong(root, path).entries()) {
      branch.count += count;
      branch.canClose ||= depth < file.length;
    }
  }
  return root;
}

function labelTreeOf({ labelListCounts }: Catalog): Branch {
  const root = newBranch();
  for (const [labels, count] of labelListCounts)
    for (const branch of new Set(labels.flatMap((each) => branchesAlong(root, labelPathOf(each)))))
      branch.count += count;
  return root;
}

export function facetsOf(catalog: Catalog): Facets {
  const labels = new Map<string, number>();
  for (const [list, count] of catalog.labelListCounts)
    for (const label of list) labels.set(label, (labels.get(label) ?? 0) + count);
  const byName = (counts: Map<string, number>): [string, number][] =>
    [...counts].sort(([a], [b]) => collator.compare(a, b));
  const hasFolders = catalog.folderCounts.size > 1;
  return {
    labels: byName(labels),
    groups: byName(catalog.folderCounts),
    places: [
      ...(hasFolders ? nodesBelow(folderTreeOf(catalog), { kind: 'folder', path: [] }) : []),
      ...nodesBelow(labelTreeOf(catalog), { kind: 'label', path: [] })
    ]
  };
}

/** Tells whether a message is in a place or below it. A great many share a folder or a list of labels. */
export function testOfPlace(place: Place): (entry: Entry) => boolean {
  const answers = new Map<unknown, boolean>();
  const { kind } = place;
  return (entry) => {
    const { labels } = entry.columns;
    const key = kind === 'label' ? labels : entry.folder;
    let answer = answers.get(key);
    if (answer === undefined) {
      const paths = kind === 'label' ? labels.map(labelPathOf) : [treePathOf(entry)];
      answers.set(key, (answer = paths.some((path) => isWithin({ kind, path }, place))));
    }
    return answer;
  };
}
