import 'reflect-metadata';
import { Field, InputType, ObjectType, registerEnumType } from 'type-graphql';

// Thin wrappers whose one purpose is that nothing can enter the schema without a description.

export type TypeThunk = NonNullable<Parameters<typeof Field>[0]>;

export function Output(
  name: string,
  description: string,
  options: { implements?: object } = {},
): ClassDecorator {
  return ObjectType(name, {
    description,
    simpleResolvers: true,
    implements: options.implements as (() => void) | undefined,
  });
}

export function Input(name: string, description: string): ClassDecorator {
  return InputType(name, { description });
}

/** A field that is never null. An input may leave it out if it has a default. */
export function Always(type: TypeThunk, description: string, defaultValue?: unknown): PropertyDecorator {
  return Field(type, { description, defaultValue });
}

export function Maybe(type: TypeThunk, description: string): PropertyDecorator {
  return Field(type, { description, nullable: true });
}

/** An enum whose values are its names. The caller's type makes the list exhaustive. */
export function defineEnum<V extends string>(
  name: string,
  description: string,
  values: Record<V, string>,
): Record<V, V> {
  const entries = Object.entries<string>(values);
  const members = Object.fromEntries(entries.map(([value]) => [value, value]));
  const valuesConfig = Object.fromEntries(
    entries.map(([value, meaning]) => [value, { description: meaning }]),
  );
  registerEnumType(members, { name, description, valuesConfig });
  return members as Record<V, V>;
}
