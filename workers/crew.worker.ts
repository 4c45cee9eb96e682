import { expose } from 'comlink';
import { Hand } from './crew-hand';

expose(new Hand());
