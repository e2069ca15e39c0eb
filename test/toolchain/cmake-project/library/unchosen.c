#error this source is not part of the target
