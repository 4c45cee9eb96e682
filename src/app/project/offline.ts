import { create } from 'zustand';

/** Whether the browser has all of the site's files. */
export const useWorksOffline = create<boolean>(() => false);

/** The page's own first needs go before the 60 MB that the service worker fetches. */
const DELAY_MS = 2000;

/** A browser offers service workers only with HTTPS, or on the loopback address. */
export function prepareOffline(): void {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return;
  const register = async (): Promise<void> => {
    await navigator.serviceWorker.register('service-worker.js');
    await navigator.serviceWorker.ready;
    useWorksOffline.setState(true);
  };
  setTimeout(() => register().catch(() => {}), DELAY_MS);
}
