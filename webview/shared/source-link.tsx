import type { VNode } from 'preact';
import type { SourceLocation } from '../../src/model/source';
import { Link } from './controls';

export function SourceLink({
  location,
  onOpen,
}: {
  location: SourceLocation;
  onOpen: (location: SourceLocation) => void;
}): VNode {
  const { file, range } = location;
  return (
    <Link title={file} onClick={() => onOpen(location)}>
      {file.split(/[\\/]/).at(-1)}:{range.start.line + 1}
    </Link>
  );
}
