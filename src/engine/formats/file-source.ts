/** A file that can be read in pieces, from a disk or from a browser's `File`. */
export interface FileSource {
  name: string;
  size: number;
  /** Gives fewer bytes than asked only at the file's end. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

export function sourceOfBytes(name: string, bytes: Uint8Array): FileSource {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)),
  };
}
