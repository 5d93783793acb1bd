import { shippedCalculi } from '../../scripts/bundling.js';
import { library } from '../../tsup.base.js';

export default {
  ...library({ internal: 'src/internal/index.ts' }),
  define: { SHIPPED_CALCULI: JSON.stringify(shippedCalculi()) },
};
