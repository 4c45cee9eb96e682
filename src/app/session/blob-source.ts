import { InputError } from '../../engine/errors';
import type { FileSource } from '../../engine/formats/file-source';

export function sourceOfBlob(name: string, content: Blob): FileSource {
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    try {
      return new Uint8Array(await content.slice(offset, offset + length).arrayBuffer());
    } catch {
      throw new InputError(
        `${name} cannot be read: it is a folder, or was moved or changed. Open the file again.`,
      );
    }
  };
  return { name, size: content.size, read };
}
