/*
 * Filters, sorting and indexes compare sort keys: texts that, byte by byte, are in the order of
 * the values that they stand for, whatever the server's locale. The first character is the type:
 *
 *   0 null or absent   1 number   2 bigint   3 string   4 object   5 array   6 boolean   7 Date
 *
 * Indexes hold these keys, so the functions are part of the stored format.
 */

export const NULL_KEY = "'0'";

/** What `_keys` gives for a path that leads nowhere. */
export const ABSENT_KEY = "'-'";

const PURE = 'language plpgsql immutable parallel safe';

export const keyFunctions = (namespace: string): string => `
  -- The bits of a double are in order once the sign is flipped, and all of a negative one.
  create function "${namespace}"._number_key(number float8) returns text ${PURE} as $$
  declare
    bits int8 := ('x' || encode(float8send(number + 0), 'hex'))::bit(64)::int8;
  begin
    return encode(int8send(case when number < 0 then ~bits else bits # (1::int8 << 63) end), 'hex');
  end $$;

  create function "${namespace}"._key(value json) returns text ${PURE} as $$
  declare
    type text := json_typeof(value);
    digits text;
  begin
    if type = 'string' then return '3' || (value #>> '{}'); end if;
    if type = 'number' then return '1' || "${namespace}"._number_key(value::text::float8); end if;
    if type = 'boolean' then return '6' || value::text; end if;
    if type is null or type = 'null' or value -> '$undefined' is not null then return '0'; end if;
    if value -> '$date' is not null then
      return '7' || "${namespace}"._number_key((value ->> '$date')::float8);
    end if;
    digits := value ->> '$bigint';
    if digits like '-%' then
      return '20' || (2000000000 - length(digits))::text
        || translate(digits, '0123456789', '9876543210');
    end if;
    if digits is not null then return '21' || (1000000000 + length(digits))::text || digits; end if;
    return case type when 'object' then '4' else '5' end
      || encode(sha256(convert_to(value::jsonb::text, 'UTF8')), 'hex');
  end $$;

  create function "${namespace}"._item_keys(items json) returns text[] ${PURE} as $$
  begin
    return array(select "${namespace}"._key(item) from json_array_elements(items) item);
  end $$;

  -- The keys of all that a path leads to, through arrays and Sets, and of the items at its end.
  create function "${namespace}"._keys(value json, path text[], in_list boolean)
  returns text[] ${PURE} cost 1000 as $$
  declare
    items json := case json_typeof(value) when 'array' then value else value -> '$set' end;
  begin
    if value is null then
      return case when in_list then array[]::text[] else array[${ABSENT_KEY}] end;
    elsif cardinality(path) = 0 then
      return "${namespace}"._key(value) || "${namespace}"._item_keys(items);
    elsif items is null then
      return "${namespace}"._keys(value -> path[1], path[2:], in_list);
    elsif path[1] ~ '^[0-9]{1,9}$' then
      return "${namespace}"._keys(items -> path[1]::int, path[2:], in_list);
    end if;
    return array(
      select unnest("${namespace}"._keys(item, path, true))
      from json_array_elements(items) item
      where json_typeof(item) = 'object'
    );
  end $$;
`;
