// Lets tests import the source. On Node 20, `--import tsx` does not reach worker threads; this does.
import { register } from 'tsx/esm/api';

register();
