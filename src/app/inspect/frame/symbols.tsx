import type { ReactNode } from 'react';
import { notationOf, symbolPath } from '../../../engine/report/document/symbols';

export function TypeSymbol({ type }: { type: string }): ReactNode {
  return (
    <svg className="type-symbol" viewBox="0 0 16 16" aria-hidden>
      <path d={symbolPath(type)} />
    </svg>
  );
}

/** Text from a frame, with its diameter signs and circled letters drawn. */
export function Notation({ text }: { text: string }): ReactNode {
  return notationOf(text).map((piece, index) => {
    if ('text' in piece) return <span key={index}>{piece.text}</span>;
    if ('symbol' in piece) return <TypeSymbol key={index} type={piece.symbol} />;
    return (
      <span key={index} className="circled">
        {piece.circled}
      </span>
    );
  });
}
