import type { InspectorApi, InspectorState } from '../../src/protocol/inspection';
import type { Host } from '../shared/host';

export type InspectorHost = Host<InspectorState, InspectorApi>;
