// The blog of the benchmark as one would write it with pg alone: ordinary columns, no validation.

export async function handWritten(pool, namespace, { isPaired, prepares }) {
  const stamps = `created_at timestamptz not null default now(), created_by text,
    updated_at timestamptz not null default now(), updated_by text`;
  await pool.query(`
    create schema ${namespace};
    create table ${namespace}.users (
      id text primary key, name text not null, post_ids text[], ${stamps});
    create table ${namespace}.posts (
      id text collate "C" primary key, title text not null, likes integer not null,
      user_id text not null references ${namespace}.users, ${stamps});
    create index on ${namespace}.posts (user_id);
    create table ${namespace}.user_posts (
      user_id text references ${namespace}.users, post_id text references ${namespace}.posts,
      primary key (user_id, post_id));
    create index on ${namespace}.user_posts (post_id)`);

  const statements = {
    insertUser: `insert into ${namespace}.users (id, name) values ($1, $2) returning *`,
    get: `select * from ${namespace}.posts where id = $1`,
    lock: `select * from ${namespace}.posts where id = $1 for update`,
    insert: `insert into ${namespace}.posts (id, title, likes, user_id)
      values ($1, $2, $3, $4) returning *`,
    update: `update ${namespace}.posts set title = $2, likes = $3, user_id = $4, updated_at = now()
      where id = $1 returning *`,
    append: `update ${namespace}.users set post_ids = post_ids || $2::text, updated_at = now()
      where id = $1`,
    likeBetween: `update ${namespace}.posts set likes = likes + 1, updated_at = now()
      where id >= $1 and id < $2`,
    countPopular: `select count(*) from ${namespace}.posts where likes >= $1`,
    countTitled: `select count(*) from ${namespace}.posts where title = $1`,
    link: `insert into ${namespace}.user_posts values ($1, $2)`,
  };

  async function run(client, key, values) {
    const name = prepares ? `${namespace}_${key}` : undefined;
    return (await client.query({ name, text: statements[key], values })).rows[0];
  }

  async function transaction(work) {
    const client = await pool.connect();
    try {
      await client.query('begin');
      const result = await work(client);
      await client.query('commit');
      return result;
    } catch (error) {
      await client.query('rollback');
      throw error;
    } finally {
      client.release();
    }
  }

  function insert({ id, title, likes, userId }) {
    if (!isPaired) return run(pool, 'insert', [id, title, likes, userId]);
    return transaction(async (client) => {
      const post = await run(client, 'insert', [id, title, likes, userId]);
      await run(client, 'append', [userId, id]);
      await run(client, 'link', [userId, id]);
      return post;
    });
  }

  const update = (id, change) =>
    transaction(async (client) => {
      const post = await run(client, 'lock', [id]);
      change(post);
      return run(client, 'update', [id, post.title, post.likes, post.user_id]);
    });

  return {
    user: { insert: ({ id, name }) => run(pool, 'insertUser', [id, name]) },
    post: {
      get: (id) => run(pool, 'get', [id]),
      insert,
      update,
      likeBetween: (from, to) => run(pool, 'likeBetween', [from, to]),
      countPopular: (likes) => run(pool, 'countPopular', [likes]),
      countTitled: (title) => run(pool, 'countTitled', [title]),
      indexLikes: () => pool.query(`create index on ${namespace}.posts (likes)`),
    },
  };
}
