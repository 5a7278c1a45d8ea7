import { headOrNothing } from '../io/inspect.ts';
import { LIMITS } from '../limits.ts';
import { hasMark } from '../ownership/mark.ts';
import { pathInAssets } from '../ownership/names.ts';

export function fileHasMark(path: string): boolean {
  return hasMark(path, headOrNothing(path, LIMITS.validatedBytes));
}

export function isAssetFolder(folderPath: string): boolean {
  return pathInAssets(folderPath) !== undefined;
}

export function isFurtherOutputName(name: string): boolean {
  return /\.(?:page|part)-\d+(?:\.[^.]*)?$|\.(?:pro|pro\.code|idldoc|md)\.html$|^(?:\.ascending|\.descending|\.recent|idl-[a-z]+)\.html$/i.test(
    name,
  );
}
