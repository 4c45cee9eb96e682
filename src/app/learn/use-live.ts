import { useEffect, useRef, useState } from 'react';

export interface Live<T> {
  /** The latest that has come in; undefined before the first, and after a failure. */
  answer?: T;
  problem?: string;
  /** The answer is still that to an earlier question. */
  busy: boolean;
}

/**
 * Follows a memoised question while a control is dragged. One is under way at a time, and those that are overtaken
 * meanwhile are never asked, so the scene lags by one answer at most.
 */
export function useLive<T>(question: () => Promise<T>): Live<T> {
  const [answered, setAnswered] = useState<Omit<Live<T>, 'busy'> & { question?: unknown }>({});
  const underWay = useRef<Promise<void>>(undefined);
  useEffect(() => {
    let wanted = true;
    const ask = (): Promise<void> =>
      question().then(
        (answer) => setAnswered({ question, answer }),
        (error: Error) => setAnswered({ question, problem: error.message }),
      );
    underWay.current = Promise.resolve(underWay.current).then(() => (wanted ? ask() : undefined));
    return () => void (wanted = false);
  }, [question]);
  return { answer: answered.answer, problem: answered.problem, busy: answered.question !== question };
}
