import { expose } from 'comlink';
import { Classroom } from '../src/app/learn/scenes/classroom';

expose(new Classroom());
