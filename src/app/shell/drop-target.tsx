import { useEffect, useState, type ReactNode } from 'react';

/** Makes the whole window take dropped files. */
export function DropTarget({ onDrop }: { onDrop(files: File[]): void }): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on('dragover', () => setOver(true));
    on('dragleave', (event) => setOver(event.relatedTarget !== null));
    on('drop', (event) => {
      setOver(false);
      onDrop([...event.dataTransfer!.files]);
    });
    return () => listening.abort();
  }, [onDrop]);
  return (
    over && (
      <div className="drop-veil">
        <p className="floating">Drop to open</p>
      </div>
    )
  );
}
