import { library } from '../../tsup.base.js';

export default library({ arbitraries: 'src/arbitraries.ts' });
