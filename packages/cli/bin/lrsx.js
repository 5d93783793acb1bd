#!/usr/bin/env node
// npm links a workspace's command only if its file exists before the build.
import '../dist/lrsx.js';
