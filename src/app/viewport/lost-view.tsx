import { useThree } from '@react-three/fiber';
import { useEffect, type ReactNode } from 'react';
import { Button } from '../ui/button';

/** Stands inside the canvas, and tells when the browser takes the graphics away or gives them back. */
export function ContextWatch({ onChange }: { onChange(isLost: boolean): void }): null {
  const canvas = useThree((state) => state.gl.domElement);
  useEffect(() => {
    const listening = new AbortController();
    canvas.addEventListener('webglcontextlost', () => onChange(true), listening);
    canvas.addEventListener('webglcontextrestored', () => onChange(false), listening);
    return () => listening.abort();
  }, [canvas, onChange]);
  return null;
}

export function LostView({ onRestart }: { onRestart(): void }): ReactNode {
  return (
    <div className="fault stack lost-view" role="alert">
      <p>
        The browser has taken the graphics card from this view, as it does when the card is reset or out of
        memory.
      </p>
      <p className="muted">Your work and its results are not affected.</p>
      <Button onClick={onRestart}>Draw the view again</Button>
    </div>
  );
}
