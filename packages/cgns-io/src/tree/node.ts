import type { Hdf5Array } from '@meshloom/hdf5';
import { MeshloomError } from '@meshloom/mesh-core';
import { fillArray } from '@meshloom/mesh-core/arrays';
import { decodeText } from '@meshloom/mesh-core/text';

/** A node as HDF5 or ADF stores it. */
export interface StoredNode {
  readonly name: string;
  readonly label: string;
  /** Of a link: the file, which is empty for this one, and the path there. */
  readonly target?: { readonly file: string; readonly path: string };
  children(): StoredNode[];
  data(): Hdf5Array | undefined;
}

/** Gives the node that a link in the file `from` leads to, and the name of that node's file. */
export type FollowLink = (link: StoredNode, from: string | undefined) => { node: StoredNode; file?: string };

/** A node of a CGNS tree, with links followed. */
export class Node {
  readonly file?: string;
  private readonly stored: StoredNode;
  private known?: Node[];
  private knownLabel?: string;

  constructor(
    stored: StoredNode,
    file: string | undefined,
    private readonly follow: FollowLink,
    readonly name = '',
    readonly path = '',
  ) {
    ({ node: this.stored, file: this.file } = stored.target ? follow(stored, file) : { node: stored, file });
  }

  get label(): string {
    return (this.knownLabel ??= this.stored.label);
  }

  get children(): readonly Node[] {
    return (this.known ??= this.stored
      .children()
      .map((child) => new Node(child, this.file, this.follow, child.name, `${this.path}/${child.name}`)));
  }

  labelled(label: string): Node[] {
    return this.children.filter((child) => child.label === label);
  }

  child(name: string): Node | undefined {
    return this.children.find((child) => child.name === name);
  }

  required(name: string): Node {
    return this.child(name) ?? this.fail(`has no ${name}`);
  }

  get array(): Hdf5Array {
    return this.stored.data() ?? this.fail('has no data');
  }

  get hasData(): boolean {
    return this.stored.data() !== undefined;
  }

  /** At least `least` of them. */
  integers(least = 0): Int32Array {
    const array = this.integerArray(least);
    return fillArray(Int32Array, array.length, (part, first) => array.readInto(part, first));
  }

  /** The same, unread. */
  integerArray(least: number): Hdf5Array {
    const { array } = this;
    const isRight = array.numberType?.class === 'integer' && array.length >= least;
    return isRight ? array : this.fail('does not hold the integers that it should');
  }

  get text(): string {
    return textIn(this.stored.data()).trim();
  }

  /** The text of the first child that has `label`. */
  textOf(label: string): string | undefined {
    return this.labelled(label).at(0)?.text || undefined;
  }

  fail(predicate: string, remedy = 'Export the file again. `cgnscheck` tells more.'): never {
    throw new MeshloomError({ file: this.file, reason: `${this.path || 'the root'} ${predicate}`, remedy });
  }
}

/** Zero bytes become blanks, which pad names in CGNS. */
export function textIn(array: Hdf5Array | undefined): string {
  return array ? textOfBytes(array.asBytes().readInto(new Uint8Array(array.bytes.size))) : '';
}

export function textOfBytes(bytes: Uint8Array): string {
  return decodeText(bytes.map((byte) => byte || 32));
}
