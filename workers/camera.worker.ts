import { expose } from 'comlink';
import { CameraSession } from '../src/app/camera/session';

expose(new CameraSession());
