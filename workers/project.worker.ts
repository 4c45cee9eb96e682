import { expose } from 'comlink';
import { Archive } from '../src/app/project/archive';

expose(new Archive());
