import type { InspectorApi, InspectorState } from '../../src/model/inspection';
import type { Host } from '../shared/host';

export type InspectorHost = Host<InspectorState, InspectorApi>;
