-- Format 1, from pg_dump --inserts --no-owner, without its comments and session settings.

CREATE SCHEMA format_1;

CREATE FUNCTION format_1.__model_66018ac190ab905a_link_401c1d023749257c() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    declare
      held text[] := array(select jsonb_array_elements_text(jsonb_path_query_array(old.data::jsonb, E'\U00000024."\U00000024\U00000024owners"."\U00000024set"[*] ? (@.type() == "string")')));
      holds text[] := array(select jsonb_array_elements_text(jsonb_path_query_array(new.data::jsonb, E'\U00000024."\U00000024\U00000024owners"."\U00000024set"[*] ? (@.type() == "string")')));
      dropped text[] := array(select unnest(held) except select unnest(holds));
    begin
      if cardinality(dropped) > 0 then
        delete from "format_1"."__model_66018ac190ab905a_link_401c1d023749257c" where id = new.id and target = any(dropped);
      end if;
      insert into "format_1"."__model_66018ac190ab905a_link_401c1d023749257c"
        select new.id, added from (select unnest(holds) except select unnest(held)) ids (added);
      return null;
    end $$;

CREATE FUNCTION format_1.__model_66018ac190ab905a_link_c57192270f0ef5af() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    declare
      held text[] := array(select jsonb_array_elements_text(jsonb_path_query_array(old.data::jsonb, E'\U00000024."items"[*]."postId" ? (@.type() == "string")')));
      holds text[] := array(select jsonb_array_elements_text(jsonb_path_query_array(new.data::jsonb, E'\U00000024."items"[*]."postId" ? (@.type() == "string")')));
      dropped text[] := array(select unnest(held) except select unnest(holds));
    begin
      if cardinality(dropped) > 0 then
        delete from "format_1"."__model_66018ac190ab905a_link_c57192270f0ef5af" where id = new.id and target = any(dropped);
      end if;
      insert into "format_1"."__model_66018ac190ab905a_link_c57192270f0ef5af"
        select new.id, added from (select unnest(holds) except select unnest(held)) ids (added);
      return null;
    end $$;

CREATE FUNCTION format_1._item_keys(items json) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
  begin
    return array(select "format_1"._key(item) from json_array_elements(items) item);
  end $$;

CREATE FUNCTION format_1._key(value json) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $_$
  declare
    type text := json_typeof(value);
    digits text;
  begin
    if type = 'string' then return '3' || (value #>> '{}'); end if;
    if type = 'number' then return '1' || "format_1"._number_key(value::text::float8); end if;
    if type = 'boolean' then return '6' || value::text; end if;
    if type is null or type = 'null' or value -> '$undefined' is not null then return '0'; end if;
    if value -> '$date' is not null then
      return '7' || "format_1"._number_key((value ->> '$date')::float8);
    end if;
    digits := value ->> '$bigint';
    if digits like '-%' then
      return '20' || (2000000000 - length(digits))::text
        || translate(digits, '0123456789', '9876543210');
    end if;
    if digits is not null then return '21' || (1000000000 + length(digits))::text || digits; end if;
    return case type when 'object' then '4' else '5' end
      || encode(sha256(convert_to(value::jsonb::text, 'UTF8')), 'hex');
  end $_$;

CREATE FUNCTION format_1._keys(value json, path text[], in_list boolean) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE COST 1000 PARALLEL SAFE
    AS $_$
  declare
    items json := case json_typeof(value) when 'array' then value else value -> '$set' end;
  begin
    if value is null then
      return case when in_list then array[]::text[] else array['-'] end;
    elsif cardinality(path) = 0 then
      return "format_1"._key(value) || "format_1"._item_keys(items);
    elsif items is null then
      return "format_1"._keys(value -> path[1], path[2:], in_list);
    elsif path[1] ~ '^[0-9]{1,9}$' then
      return "format_1"._keys(items -> path[1]::int, path[2:], in_list);
    end if;
    return array(
      select unnest("format_1"._keys(item, path, true))
      from json_array_elements(items) item
      where json_typeof(item) = 'object'
    );
  end $_$;

CREATE FUNCTION format_1._number_key(number double precision) RETURNS text
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
  declare
    bits int8 := ('x' || encode(float8send(number + 0), 'hex'))::bit(64)::int8;
  begin
    return encode(int8send(case when number < 0 then ~bits else bits # (1::int8 << 63) end), 'hex');
  end $$;

CREATE FUNCTION format_1._user_link_08bd47f7b0c58106() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    declare
      held text[] := array(select jsonb_array_elements_text(jsonb_path_query_array(old.data::jsonb, E'\U00000024."postIds"[*] ? (@.type() == "string")')));
      holds text[] := array(select jsonb_array_elements_text(jsonb_path_query_array(new.data::jsonb, E'\U00000024."postIds"[*] ? (@.type() == "string")')));
      dropped text[] := array(select unnest(held) except select unnest(holds));
    begin
      if cardinality(dropped) > 0 then
        delete from "format_1"."_user_link_08bd47f7b0c58106" where id = new.id and target = any(dropped);
      end if;
      insert into "format_1"."_user_link_08bd47f7b0c58106"
        select new.id, added from (select unnest(holds) except select unnest(held)) ids (added);
      return null;
    end $$;

CREATE TABLE format_1.__model_66018ac190ab905a_link_401c1d023749257c (
    id text NOT NULL COLLATE pg_catalog."C",
    target text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE format_1.__model_66018ac190ab905a_link_c57192270f0ef5af (
    id text NOT NULL COLLATE pg_catalog."C",
    target text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE format_1._format (
    version integer NOT NULL
);

CREATE TABLE format_1._model_66018ac190ab905a (
    id text NOT NULL COLLATE pg_catalog."C",
    data json NOT NULL,
    created_at timestamp(3) with time zone DEFAULT date_trunc('milliseconds'::text, statement_timestamp()) NOT NULL,
    updated_at timestamp(3) with time zone DEFAULT date_trunc('milliseconds'::text, statement_timestamp()) NOT NULL,
    created_by text,
    updated_by text
);

CREATE TABLE format_1._user_link_08bd47f7b0c58106 (
    id text NOT NULL COLLATE pg_catalog."C",
    target text NOT NULL COLLATE pg_catalog."C"
);

CREATE TABLE format_1.post (
    id text NOT NULL COLLATE pg_catalog."C",
    data json NOT NULL,
    created_at timestamp(3) with time zone DEFAULT date_trunc('milliseconds'::text, statement_timestamp()) NOT NULL,
    updated_at timestamp(3) with time zone DEFAULT date_trunc('milliseconds'::text, statement_timestamp()) NOT NULL,
    created_by text,
    updated_by text,
    _post_ref_ada435d4734884b1 text GENERATED ALWAYS AS ((COALESCE(jsonb_path_query_first((data)::jsonb, '$?(@."kind" == "text")."userId"?(@.type() == "string")'::jsonpath), jsonb_path_query_first((data)::jsonb, '$?(@."kind" == "poll")."userId"?(@.type() == "string")'::jsonpath)) #>> '{}'::text[])) STORED COLLATE pg_catalog."C"
);

CREATE TABLE format_1."user" (
    id text NOT NULL COLLATE pg_catalog."C",
    data json NOT NULL,
    created_at timestamp(3) with time zone DEFAULT date_trunc('milliseconds'::text, statement_timestamp()) NOT NULL,
    updated_at timestamp(3) with time zone DEFAULT date_trunc('milliseconds'::text, statement_timestamp()) NOT NULL,
    created_by text,
    updated_by text
);

INSERT INTO format_1.__model_66018ac190ab905a_link_401c1d023749257c VALUES ('r1', 'u2');

INSERT INTO format_1.__model_66018ac190ab905a_link_c57192270f0ef5af VALUES ('r1', 'p2');

INSERT INTO format_1._format VALUES (1);

INSERT INTO format_1._model_66018ac190ab905a VALUES ('r1', '{"id":"r1","$$owners":{"$set":["u2"]},"items":[{"postId":"p2"}]}', '2026-12-20 19:54:13.806+00', '2026-12-20 19:54:13.806+00', NULL, NULL);

INSERT INTO format_1._user_link_08bd47f7b0c58106 VALUES ('u1', 'p2');
INSERT INTO format_1._user_link_08bd47f7b0c58106 VALUES ('u1', 'p1');

INSERT INTO format_1.post VALUES ('p1', '{"id":"p1","kind":"text","userId":"u1","words":["a","b"]}', '2026-12-20 19:54:13.796+00', '2026-12-20 19:54:13.796+00', 'u1', 'u1', DEFAULT);
INSERT INTO format_1.post VALUES ('p2', '{"id":"p2","kind":"poll","userId":"u1","likes":1.5}', '2026-12-20 19:54:13.796+00', '2026-12-20 19:54:13.796+00', 'u1', 'u1', DEFAULT);

INSERT INTO format_1."user" VALUES ('u2', '{"id":"u2","postIds":[]}', '2026-12-20 19:54:13.791+00', '2026-12-20 19:54:13.791+00', NULL, NULL);
INSERT INTO format_1."user" VALUES ('u1', '{"id":"u1","email":"one@example.com","postIds":["p1","p2"],"more":{"zero":-0,"date":{"$date":1000000000000},"bigint":{"$bigint":"-1180591620717411303424"},"set":{"$set":["a",1]},"map":{"$map":[[{"$bigint":"1"},{"$undefined":true}]]},"$$date":"it''s é😀"}}', '2026-12-20 19:54:13.791+00', '2026-12-20 19:54:13.803+00', NULL, 'u1');

ALTER TABLE ONLY format_1._model_66018ac190ab905a
    ADD CONSTRAINT __model_66018ac190ab905a_key PRIMARY KEY (id);

ALTER TABLE ONLY format_1.__model_66018ac190ab905a_link_401c1d023749257c
    ADD CONSTRAINT __model_66018ac190ab905a_link_401c1d023749257c_pk PRIMARY KEY (id, target);

ALTER TABLE ONLY format_1.__model_66018ac190ab905a_link_c57192270f0ef5af
    ADD CONSTRAINT __model_66018ac190ab905a_link_c57192270f0ef5af_pk PRIMARY KEY (id, target);

ALTER TABLE ONLY format_1._format
    ADD CONSTRAINT _format_version PRIMARY KEY (version);

ALTER TABLE ONLY format_1.post
    ADD CONSTRAINT _post_key PRIMARY KEY (id);

ALTER TABLE ONLY format_1."user"
    ADD CONSTRAINT _user_key PRIMARY KEY (id);

ALTER TABLE ONLY format_1._user_link_08bd47f7b0c58106
    ADD CONSTRAINT _user_link_08bd47f7b0c58106_pk PRIMARY KEY (id, target);

CREATE INDEX __model_66018ac190ab905a_link_401c1d023749257c_ix ON format_1.__model_66018ac190ab905a_link_401c1d023749257c USING btree (target, id);

CREATE INDEX __model_66018ac190ab905a_link_c57192270f0ef5af_ix ON format_1.__model_66018ac190ab905a_link_c57192270f0ef5af USING btree (target, id);

CREATE INDEX _post_index_bae5fceeb79faefc ON format_1.post USING btree (format_1._key((data #> ARRAY['likes'::text])) COLLATE "C", (('7'::text || format_1._number_key((((EXTRACT(epoch FROM (created_at AT TIME ZONE 'UTC'::text)) * (1000)::numeric))::bigint)::double precision))) COLLATE "C", id);

CREATE INDEX _post_index_edf62dd603962afc ON format_1.post USING btree (COALESCE(('3'::text || created_by), '0'::text) COLLATE "C", id);

CREATE INDEX _post_items_2cdd3ef8f08ecc0f ON format_1.post USING gin (format_1._keys(data, ARRAY['words'::text], false) COLLATE "C") WITH (fastupdate=off);

CREATE INDEX _post_ref_ada435d4734884b1 ON format_1.post USING btree (_post_ref_ada435d4734884b1, id);

CREATE INDEX _user_index_179ff05dad03c5d7 ON format_1."user" USING btree (format_1._key((data #> ARRAY['email'::text])) COLLATE "C", id);

CREATE INDEX _user_link_08bd47f7b0c58106_ix ON format_1._user_link_08bd47f7b0c58106 USING btree (target, id);

CREATE UNIQUE INDEX _user_unique_179ff05dad03c5d7 ON format_1."user" USING btree (NULLIF((format_1._key((data #> ARRAY['email'::text])) COLLATE "C"), '0'::text));

CREATE TRIGGER __model_66018ac190ab905a_link_401c1d023749257c_in AFTER INSERT ON format_1._model_66018ac190ab905a FOR EACH ROW EXECUTE FUNCTION format_1.__model_66018ac190ab905a_link_401c1d023749257c();

CREATE TRIGGER __model_66018ac190ab905a_link_401c1d023749257c_up AFTER UPDATE ON format_1._model_66018ac190ab905a FOR EACH ROW WHEN ((((old.data -> '$$owners'::text))::text IS DISTINCT FROM ((new.data -> '$$owners'::text))::text)) EXECUTE FUNCTION format_1.__model_66018ac190ab905a_link_401c1d023749257c();

CREATE TRIGGER __model_66018ac190ab905a_link_c57192270f0ef5af_in AFTER INSERT ON format_1._model_66018ac190ab905a FOR EACH ROW EXECUTE FUNCTION format_1.__model_66018ac190ab905a_link_c57192270f0ef5af();

CREATE TRIGGER __model_66018ac190ab905a_link_c57192270f0ef5af_up AFTER UPDATE ON format_1._model_66018ac190ab905a FOR EACH ROW WHEN ((((old.data -> 'items'::text))::text IS DISTINCT FROM ((new.data -> 'items'::text))::text)) EXECUTE FUNCTION format_1.__model_66018ac190ab905a_link_c57192270f0ef5af();

CREATE TRIGGER _user_link_08bd47f7b0c58106_in AFTER INSERT ON format_1."user" FOR EACH ROW EXECUTE FUNCTION format_1._user_link_08bd47f7b0c58106();

CREATE TRIGGER _user_link_08bd47f7b0c58106_up AFTER UPDATE ON format_1."user" FOR EACH ROW WHEN ((((old.data -> 'postIds'::text))::text IS DISTINCT FROM ((new.data -> 'postIds'::text))::text)) EXECUTE FUNCTION format_1._user_link_08bd47f7b0c58106();

ALTER TABLE ONLY format_1.__model_66018ac190ab905a_link_401c1d023749257c
    ADD CONSTRAINT __model_66018ac190ab905a_link_401c1d023749257c FOREIGN KEY (target) REFERENCES format_1."user"(id) DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE ONLY format_1.__model_66018ac190ab905a_link_401c1d023749257c
    ADD CONSTRAINT __model_66018ac190ab905a_link_401c1d023749257c_id FOREIGN KEY (id) REFERENCES format_1._model_66018ac190ab905a(id) ON DELETE CASCADE;

ALTER TABLE ONLY format_1.__model_66018ac190ab905a_link_c57192270f0ef5af
    ADD CONSTRAINT __model_66018ac190ab905a_link_c57192270f0ef5af FOREIGN KEY (target) REFERENCES format_1.post(id) DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE ONLY format_1.__model_66018ac190ab905a_link_c57192270f0ef5af
    ADD CONSTRAINT __model_66018ac190ab905a_link_c57192270f0ef5af_id FOREIGN KEY (id) REFERENCES format_1._model_66018ac190ab905a(id) ON DELETE CASCADE;

ALTER TABLE ONLY format_1.post
    ADD CONSTRAINT _post_ref_ada435d4734884b1 FOREIGN KEY (_post_ref_ada435d4734884b1) REFERENCES format_1."user"(id) DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE ONLY format_1._user_link_08bd47f7b0c58106
    ADD CONSTRAINT _user_link_08bd47f7b0c58106 FOREIGN KEY (target) REFERENCES format_1.post(id) DEFERRABLE INITIALLY DEFERRED;

ALTER TABLE ONLY format_1._user_link_08bd47f7b0c58106
    ADD CONSTRAINT _user_link_08bd47f7b0c58106_id FOREIGN KEY (id) REFERENCES format_1."user"(id) ON DELETE CASCADE;
