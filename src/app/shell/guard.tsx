import { Component, type ReactNode } from 'react';
import { Button } from '../ui/button';

interface GuardProps {
  /** A new value here is worth another try. */
  retryOn?: unknown;
  children: ReactNode;
}

/** Keeps a fault in drawing from taking the whole page, and the open work, with it. */
export class Guard extends Component<GuardProps, { fault: string | null }> {
  override state = { fault: null };

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: error instanceof Error ? error.message : String(error) };
  }

  override componentDidUpdate(before: GuardProps): void {
    if (before.retryOn !== this.props.retryOn) this.setState({ fault: null });
  }

  override render(): ReactNode {
    if (this.state.fault === null) return this.props.children;
    return (
      <div className="fault stack" role="alert">
        <p>This view could not be drawn. Your work is still open.</p>
        <p className="muted">{this.state.fault}</p>
        <Button onClick={() => this.setState({ fault: null })}>Try again</Button>
      </div>
    );
  }
}
