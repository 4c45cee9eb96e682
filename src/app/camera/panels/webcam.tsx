import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { SelectField } from '../../ui/fields';
import { Caution } from '../../ui/section';
import { addPictures } from '../actions';
import { currentWork } from '../store';
import { newId } from '../work';

const CAUSES: Record<string, string> = {
  NotAllowedError:
    'The browser was not allowed to use the camera. Allow it in the address bar, and try again.',
  NotFoundError: 'No camera was found. Connect one, and try again.',
  NotReadableError: 'Another program is using the camera. Close it, and try again.',
};

async function frameOf(video: HTMLVideoElement): Promise<Blob> {
  await new Promise((shown) => video.requestVideoFrameCallback(shown));
  const canvas = new OffscreenCanvas(video.videoWidth, video.videoHeight);
  canvas.getContext('2d')!.drawImage(video, 0, 0);
  return canvas.convertToBlob({ type: 'image/png' });
}

export function Webcam({ onClose }: { onClose(): void }): ReactNode {
  const video = useRef<HTMLVideoElement>(null);
  const [devices, setDevices] = useState<MediaDeviceInfo[]>([]);
  const [device, setDevice] = useState<string>();
  const [count, setCount] = useState(1);
  const [live, setLive] = useState(false);
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    // Asking for more than any camera has gives its full resolution.
    const wanted = {
      video: { deviceId: device && { exact: device }, width: { ideal: 8192 }, height: { ideal: 8192 } },
    };
    const opening =
      navigator.mediaDevices?.getUserMedia(wanted) ??
      Promise.reject(new Error('A webcam needs a page that is served by HTTPS, or from this computer.'));
    opening
      .then(async (stream) => {
        if (video.current) video.current.srcObject = stream;
        setDevices(
          (await navigator.mediaDevices.enumerateDevices()).filter(({ kind }) => kind === 'videoinput'),
        );
      })
      .catch(({ name, message }: Error) => setFault(CAUSES[name] ?? message));
    return () =>
      void opening.then(
        (stream) => stream.getTracks().forEach((track) => track.stop()),
        () => {},
      );
  }, [device]);

  const take = async (): Promise<void> => {
    setLive(false);
    const frames: Blob[] = [];
    while (frames.length < count && video.current) frames.push(await frameOf(video.current));
    addPictures('taking a frame', [
      { id: newId(), name: `Webcam ${currentWork().pictures.length + 1}`, frames, role: 'part' },
    ]);
    onClose();
  };
  return (
    <Dialog title="Webcam" onClose={onClose}>
      {fault ? (
        <Caution>{fault}</Caution>
      ) : (
        <video ref={video} className="webcam" autoPlay muted playsInline onPlaying={() => setLive(true)} />
      )}
      {devices.length > 1 && (
        <SelectField
          label="Camera"
          value={device}
          options={devices.map(({ deviceId, label }, k) => [deviceId, `${k + 1}: ${label}`] as const)}
          onChange={setDevice}
        />
      )}
      <SelectField
        label="Frames to average"
        value={count}
        options={[1, 4, 16].map((each) => [each, String(each)] as const)}
        onChange={setCount}
      />
      <p className="muted">
        Fix the camera, its focus and its exposure. Most webcams need a gamma of 2.2 in the settings.
      </p>
      <div className="row">
        <Button look="primary" disabled={!live} onClick={() => void take()}>
          Take the picture
        </Button>
        <Button onClick={onClose}>Cancel</Button>
      </div>
    </Dialog>
  );
}
