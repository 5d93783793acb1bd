import { library } from '../../tsup.base.js';

export default library({ overlaps: 'src/overlaps.ts' });
