import { ChevronDown, type LucideIcon } from 'lucide-react';
import { useId, useRef, type MouseEvent, type ReactNode } from 'react';
import { Button } from './button';

export interface MenuItem {
  text: string;
  disabled?: boolean;
  run(): void;
}

interface MenuProps {
  label: string;
  icon?: LucideIcon;
  look?: 'plain' | 'quiet';
  items: readonly MenuItem[];
}

export function Menu({ label, icon, look = 'quiet', items }: MenuProps): ReactNode {
  const id = useId();
  const popover = useRef<HTMLDivElement>(null);
  const placeBelow = (event: MouseEvent): void => {
    const { left, bottom } = event.currentTarget.getBoundingClientRect();
    Object.assign(popover.current!.style, { left: `${left}px`, top: `${bottom + 4}px` });
  };
  return (
    <>
      <Button look={look} icon={icon} popoverTarget={id} onClick={placeBelow}>
        {label}
        <ChevronDown className="muted" />
      </Button>
      <div ref={popover} id={id} popover="auto" className="menu floating">
        {items.map(({ text, disabled, run }) => (
          <button
            key={text}
            type="button"
            className="list-item"
            disabled={disabled}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={run}
          >
            {text}
          </button>
        ))}
      </div>
    </>
  );
}
