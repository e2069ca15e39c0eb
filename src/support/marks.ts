// Characters beyond Latin-1, which no source holds, stand in text for what is settled later.

/** Stands for an instance's name in text until all instances are known, since a clash can still change it. */
export const NAME_MARK = /\u0100([^\u0101]*)\u0101/g;

export function mark(content: string): string {
  return `\u0100${content}\u0101`;
}

export const LINE_MARK = '\u0102';

/** Stands for the path to a copy's target, by the target's place in the list. */
export const PATH_MARK = /\u0103(\d+)\u0103/g;

export function pathMark(place: number): string {
  return `\u0103${place}\u0103`;
}

/** Stands for the way from a copy to the folder of the instances. */
export const FOLDER_MARK = '\u0104';
